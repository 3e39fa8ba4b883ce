find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_package(JPEG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS formats/*.cpp c_array/*.cpp convert/*.cpp)
vfd_library(vfd_image_in SOURCES picture.cpp picture_reader.cpp ${sources}
  USES vfd_c_source vfd_raster JPEG::JPEG)
vfd_library(vfd_image_out SOURCES glass_png.cpp screen_output.cpp USES vfd_raster)

# stb is compiled into these two files. Its shifts of signed values are not ours to mend.
target_include_directories(vfd_image_in SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_include_directories(vfd_image_out SYSTEM PRIVATE ${STB_INCLUDE_DIR})
set_source_files_properties(formats/stb_decoder.cpp glass_png.cpp PROPERTIES
  COMPILE_OPTIONS "-fno-sanitize=undefined;-Wno-unused-function" SKIP_UNITY_BUILD_INCLUSION ON)
