# Defines the target rastrum::<library> if the system has that library, and its header if one is named.
function(rastrum_find_library library)
    set(folder "")
    if(ARGN)
        find_path(RASTRUM_${library}_INCLUDE_DIR ${ARGN})
        set(folder "${RASTRUM_${library}_INCLUDE_DIR}")
    endif()
    find_library(RASTRUM_${library}_LIBRARY ${library})
    mark_as_advanced(RASTRUM_${library}_INCLUDE_DIR RASTRUM_${library}_LIBRARY)
    if((folder OR NOT ARGN) AND RASTRUM_${library}_LIBRARY AND NOT TARGET rastrum::${library})
        add_library(rastrum::${library} UNKNOWN IMPORTED)
        set_target_properties(rastrum::${library} PROPERTIES
            IMPORTED_LOCATION "${RASTRUM_${library}_LIBRARY}"
            INTERFACE_INCLUDE_DIRECTORIES "${folder}")
    endif()
endfunction()
