find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)

vfd_library(vfd_image_in
  SOURCES array_clues.cpp array_layout.cpp array_picture.cpp array_reader.cpp blocks.cpp bmp.cpp bmp_header.cpp c_arrays.cpp
          c_tokens.cpp convert.cpp dither.cpp exif.cpp flat_palette.cpp foreign_formats.cpp gif.cpp hold.cpp logo.cpp jpeg.cpp
          lookahead.cpp lzw.cpp picture.cpp picture_reader.cpp png.cpp pnm.cpp resample.cpp
          stb_decoder.cpp tga.cpp tones.cpp
  USES vfd_raster)
vfd_library(vfd_image_out SOURCES glass_png.cpp screen_output.cpp USES vfd_raster)

# stb is compiled into these two files. Its shifts of signed values are not ours to mend.
target_include_directories(vfd_image_in SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_include_directories(vfd_image_out SYSTEM PRIVATE ${STB_INCLUDE_DIR})
set_source_files_properties(stb_decoder.cpp glass_png.cpp PROPERTIES
  COMPILE_OPTIONS "-fno-sanitize=undefined;-Wno-unused-function" SKIP_UNITY_BUILD_INCLUSION ON)
