foreach(name arguments render reports safe_output thumbnail views manual schema)
    rastrum_add_test(cli_${name}
        bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:rastrum::cli>)
endforeach()
set_tests_properties(cli_manual cli_schema PROPERTIES LABELS nosanitize)
