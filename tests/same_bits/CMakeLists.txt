# For .ci/same-bits, which also builds it where there is no cmocka.
add_executable(fingerprint EXCLUDE_FROM_ALL fingerprint.c)
target_link_libraries(fingerprint PRIVATE rastrum::rastrum)
