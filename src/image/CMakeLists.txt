rastrum_scene_sources(antialiasing.c array_files.c compare.c compare_pictures.c data_files.c decode.c
    deflate.c golden.c hdr.c huffman.c jpeg.c load.c png.c png_decode.c png_rows.c stb_decode.c
    values.c webp.c)
