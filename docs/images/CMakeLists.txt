# The manual's pictures are golden pictures: they cannot go stale, and scripts/update-golden
# redraws them.

set(gallery ${PROJECT_SOURCE_DIR}/assets/scenes)

function(add_picture name scene)
    get_filename_component(test ${name} NAME)
    rastrum_add_golden_test(picture_${test} ${scene} REFERENCE ${name}.png ${ARGN})
    set_property(TEST picture_${test} APPEND PROPERTY LABELS nosanitize)
endfunction()

add_picture(showcase ${gallery}/showcase.json FLAGS --size 960x540)
add_picture(clipped ${gallery}/near-plane.json FLAGS --size 720x405 --outside)
add_picture(unculled cube.json FLAGS --cull none)
add_picture(culled cube.json FLAGS --cull back)
add_picture(z-buffer ${gallery}/mirror.json FLAGS --size 720x405 --show depth)

add_picture(parts/shapes parts/shapes.json)
add_picture(parts/shapes-4 parts/shapes.json FLAGS --samples 4)
add_picture(parts/centre parts/centre.json)
add_picture(parts/samples parts/samples.json)
add_picture(coverage coverage.json)
set_tests_properties(picture_coverage PROPERTIES
    DEPENDS "picture_shapes;picture_shapes-4;picture_centre;picture_samples")
