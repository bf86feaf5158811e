# cmake -DASSETS=<folder> -DNAMES=<files in it> -DOUTPUT=<C file> -P embed.cmake
# Writes the table that document.h declares.
set(code "#include \"viewer/document.h\"\n\nconst embedded_file GALLERY_FILES[] = {\n")
foreach(name IN LISTS NAMES)
    file(READ "${ASSETS}/${name}" bytes HEX)
    file(SIZE "${ASSETS}/${name}" size)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND code "    {\"${name}\", (const unsigned char *)\"${bytes}\", ${size}},\n")
endforeach()
file(WRITE "${OUTPUT}" "${code}    {0},\n};\n")
