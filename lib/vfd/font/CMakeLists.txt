find_package(Freetype REQUIRED)
find_package(ZLIB REQUIRED)
# Only their headers are used. SharedLibrary loads them when text needs them.
pkg_check_modules(text_libraries REQUIRED fontconfig fribidi harfbuzz)

vfd_library(vfd_characters SOURCES characters.cpp USES vfd_base)

vfd_library(vfd_font_file
  SOURCES bdf.cpp bitmap_font.cpp design_size.cpp font_file.cpp freetype_font.cpp gzip.cpp
          legacy_encoding.cpp line_extent.cpp psf.cpp
  USES vfd_characters vfd_raster Freetype::Freetype ZLIB::ZLIB)

add_executable(compile_fonts compile_fonts.cpp)
target_link_libraries(compile_fonts PRIVATE vfd_font_file)

# In the order of `Face`.
set(fonts mini.bdf 5x7.bdf 10x14.bdf 7x15.bdf)
list(TRANSFORM fonts PREPEND ${PROJECT_SOURCE_DIR}/share/fonts/)
add_custom_command(OUTPUT font_tables.cpp
  COMMAND compile_fonts font_tables.cpp ${fonts}
  DEPENDS compile_fonts ${fonts})

vfd_library(vfd_font
  SOURCES bidi.cpp blocks.cpp box_lines.cpp builtin_font.cpp clusters.cpp escape_parser.cpp
          font_tables.cpp glyph_finder.cpp layout.cpp look_alike.cpp overlay.cpp row.cpp
          run_shaper.cpp screen_splitter.cpp shaper.cpp shared_library.cpp terminal_line.cpp
  USES vfd_characters vfd_raster ${CMAKE_DL_LIBS})
set_source_files_properties(font_tables.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

vfd_library(vfd_font_search
  SOURCES fallback_fonts.cpp font_catalog.cpp font_packages.cpp named_font.cpp
  USES vfd_font vfd_font_file)

foreach(target vfd_font vfd_font_search)
  target_include_directories(${target} SYSTEM PRIVATE ${text_libraries_INCLUDE_DIRS})
endforeach()
