rastrum_scene_sources(between.c coarse.c draft.c excerpt.c font.c ink.c lesson.c loupe.c
    magnifier.c outline.c page.c replay.c replay_page.c spaces.c stage_captions.c stage_guides.c
    stages.c)
