add_subdirectory(support)

# One for each folder of src/.
foreach(suite platform math texture pipeline shading builder io image mesh model scene formats cli viewer)
    add_subdirectory(${suite})
endforeach()

# The product as a whole.
foreach(suite conformance golden fuzz bench faults compatibility docs)
    add_subdirectory(${suite})
endforeach()

if(NOT CMAKE_CROSSCOMPILING AND NOT RASTRUM_SANITIZE)
    add_subdirectory(../bindings/python python)
endif()
