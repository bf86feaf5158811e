# What users rely on from one release to the next.

rastrum_add_test(headers ${CMAKE_CURRENT_SOURCE_DIR}/headers.sh)
rastrum_add_test(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.sh)
rastrum_add_test(arithmetic ${CMAKE_CURRENT_SOURCE_DIR}/arithmetic.sh
    $<TARGET_FILE:rastrum::rastrum> $<TARGET_FILE:rastrum::scene>)

# The examples and scenes/ are what users wrote for 1.0.0. They must go on working unedited: to show
# something new, add a file.
rastrum_add_test(frozen_files
    ${CMAKE_COMMAND} -E chdir ${PROJECT_SOURCE_DIR}
    sha256sum --check --quiet tests/compatibility/frozen.sha256)
set_tests_properties(headers exports arithmetic frozen_files PROPERTIES LABELS nosanitize)

# Between them the scenes use every key of version 1. Rounding may move, but not their meaning, so
# this has a tolerance and scripts/update-golden does not redraw them.
rastrum_add_test(frozen_scenes ${CMAKE_COMMAND} -E env --unset=RASTRUM_UPDATE_GOLDEN
    $<TARGET_FILE:rastrum::cli> test ${CMAKE_CURRENT_SOURCE_DIR}/scenes
    --tolerance 4 --max-pixels 20)
