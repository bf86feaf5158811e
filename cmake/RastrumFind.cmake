# Defines the target rastrum::<library> if the system has that library and its header.
function(rastrum_find_library library header)
    find_path(RASTRUM_${library}_INCLUDE_DIR ${header})
    find_library(RASTRUM_${library}_LIBRARY ${library})
    mark_as_advanced(RASTRUM_${library}_INCLUDE_DIR RASTRUM_${library}_LIBRARY)
    if(RASTRUM_${library}_INCLUDE_DIR AND RASTRUM_${library}_LIBRARY
       AND NOT TARGET rastrum::${library})
        add_library(rastrum::${library} UNKNOWN IMPORTED)
        set_target_properties(rastrum::${library} PROPERTIES
            IMPORTED_LOCATION "${RASTRUM_${library}_LIBRARY}"
            INTERFACE_INCLUDE_DIRECTORIES "${RASTRUM_${library}_INCLUDE_DIR}")
    endif()
endfunction()
