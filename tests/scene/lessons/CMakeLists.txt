# What the window shows, as `rastrum render` draws it.

function(add_lesson name)
    rastrum_add_golden_test(lesson_${name} street.json REFERENCE ${name}.png FLAGS ${ARGN})
endfunction()

set(stages object world eye clipped ndc window)
foreach(stage IN LISTS stages)
    add_lesson(${stage} --stage ${stage} --stage-object 2)
endforeach()
add_lesson(entering --stage 1.5 --stage-object 2 --size 300x200)
add_lesson(dividing --stage 4.5 --outside-orbit 20,10 --stage-zoom 1.2 --size 400x300)
add_lesson(replay --replay 17.6)
add_lesson(magnifier --magnify 566,200 --size 700x400)
add_lesson(uncaptioned --stage clipped --no-captions --text-scale 2 --size 500x360)
add_lesson(draft --draft 5 --size 300x200)

set(gallery ${PROJECT_SOURCE_DIR}/assets/scenes)
rastrum_add_golden_test(lesson_z_fight ${gallery}/depth.json
    REFERENCE z-fight.png FLAGS --magnify 508,292)
rastrum_add_golden_test(lesson_one_frustum ${gallery}/projections.json
    REFERENCE one-frustum.png FLAGS --outside --stage-object 5 --size 480x270)

rastrum_add_golden_test(picture_stages ${PROJECT_SOURCE_DIR}/docs/images/stages.json
    REFERENCE ${PROJECT_SOURCE_DIR}/docs/images/stages.png)
list(TRANSFORM stages PREPEND lesson_)
set_tests_properties(picture_stages PROPERTIES DEPENDS "${stages}")
set_property(TEST picture_stages APPEND PROPERTY LABELS nosanitize)
