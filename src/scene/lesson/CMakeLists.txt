rastrum_scene_sources(excerpt.c font.c ink.c lesson.c page.c spaces.c stage_captions.c
    stage_guides.c stages.c)
