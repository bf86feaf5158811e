# What users rely on from one release to the next.

rastrum_add_test(headers ${CMAKE_CURRENT_SOURCE_DIR}/headers.sh)
rastrum_add_test(arithmetic ${CMAKE_CURRENT_SOURCE_DIR}/arithmetic.sh
    $<TARGET_FILE:rastrum::rastrum> $<TARGET_FILE:rastrum::scene>)
set_tests_properties(headers arithmetic PROPERTIES LABELS nosanitize)
