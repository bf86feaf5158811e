rastrum_add_golden_test(golden_gallery ${PROJECT_SOURCE_DIR}/assets/scenes)
rastrum_add_golden_test(golden_features . STRICT)
rastrum_add_golden_test(golden_bare_model data/tubes.gltf
    REFERENCE data/tubes.gltf.png FLAGS --size 160x90 --time 1)

# Against another scene's picture, these pass only if each allowance reaches the comparison.
set(mismatch transparent.json REFERENCE gltf-rest.png)
rastrum_add_golden_test(golden_tolerance ${mismatch} TOLERANCE 255)
rastrum_add_golden_test(golden_max_pixels ${mismatch} MAX_PIXELS 20736)
rastrum_add_golden_test(golden_ignore ${mismatch} IGNORE 0,0,96,108 96,0,96,108)
rastrum_add_golden_test(golden_share ${mismatch} MAX_PIXELS 100% IGNORE_ANTIALIASING)

# This passes only if the switches reach the command.
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/nested/folder/empty.json "{\"size\": [1, 1]}")
rastrum_add_golden_test(golden_recursive ${CMAKE_CURRENT_BINARY_DIR}/nested RECURSIVE STRICT)
set_tests_properties(golden_recursive PROPERTIES
    PASS_REGULAR_EXPRESSION "ERROR +folder/empty.json.*--strict: .*nothing was drawn")

foreach(script commands folders reports warnings)
    rastrum_add_test(golden_${script} bash ${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh
        $<TARGET_FILE:rastrum::cli>)
endforeach()

rastrum_add_test(golden_report_page bash ${CMAKE_CURRENT_SOURCE_DIR}/report_page.sh
    $<TARGET_FILE:rastrum::cli>)

set(generator ${PROJECT_SOURCE_DIR}/assets/generate)
add_executable(generate_assets ${generator}/main.c ${generator}/bracket.c ${generator}/captions.c
    ${generator}/models.c ${generator}/textures.c)
target_include_directories(generate_assets SYSTEM PRIVATE ${RASTRUM_STB_INCLUDE_DIR})
target_compile_options(generate_assets PRIVATE -O1)
target_link_libraries(generate_assets PRIVATE rastrum::scene)
set_target_properties(generate_assets PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
rastrum_add_test(golden_assets bash ${CMAKE_CURRENT_SOURCE_DIR}/assets.sh
    $<TARGET_FILE:rastrum::cli> $<TARGET_FILE:generate_assets>)

set_tests_properties(golden_report_page golden_assets PROPERTIES LABELS nosanitize)
