find_package(Freetype REQUIRED)
find_package(ZLIB REQUIRED)

vfd_library(vfd_font_file
  SOURCES bdf.cpp bitmap_font.cpp font_file.cpp freetype_font.cpp gzip.cpp legacy_encoding.cpp
          line_extent.cpp psf.cpp
  USES vfd_raster Freetype::Freetype ZLIB::ZLIB)

add_executable(compile_fonts compile_fonts.cpp)
target_link_libraries(compile_fonts PRIVATE vfd_font_file)

# In the order of `Face`.
set(fonts mini.bdf 5x7.bdf 10x14.bdf 7x15.bdf)
list(TRANSFORM fonts PREPEND ${PROJECT_SOURCE_DIR}/share/fonts/)
add_custom_command(OUTPUT font_tables.cpp
  COMMAND compile_fonts font_tables.cpp ${fonts}
  DEPENDS compile_fonts ${fonts})

vfd_library(vfd_font
  SOURCES blocks.cpp box_lines.cpp builtin_font.cpp escape_parser.cpp font_tables.cpp layout.cpp
          look_alike.cpp row.cpp screen_splitter.cpp shaper.cpp terminal_line.cpp
  USES vfd_raster)
set_source_files_properties(font_tables.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
