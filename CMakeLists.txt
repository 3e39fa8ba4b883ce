cmake_minimum_required(VERSION 3.22)
project(vfd-tools VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "Unix filters for Noritake Itron graphic VFD modules")

option(VFD_WERROR "Treat compiler warnings as errors" OFF)
option(VFD_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(VFD_FUZZ "Build the libFuzzer targets (needs Clang and VFD_SANITIZE)" OFF)
option(BUILD_TESTING "Build the tests and the benchmark" ON)
# Most of a file's time in the compiler goes on the standard headers, which a batch reads once.
option(CMAKE_UNITY_BUILD "Compile each folder's files in batches" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports these inside std::string and std::vector (GCC bugs 105329 and 107852).
  add_compile_options(-Wno-restrict -Wno-array-bounds -Wno-stringop-overflow -Wno-stringop-overread)
endif()
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  # Without this, large files and large inode numbers are errors.
  add_compile_definitions(_FILE_OFFSET_BITS=64)
endif()
if(VFD_WERROR)
  add_compile_options(-Werror)
endif()
if(VFD_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(VFD_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)

# One layer of lib/vfd. USES names the layers and outside libraries that it may call.
function(vfd_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
  add_library(${name} STATIC ${arg_SOURCES})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/lib)
  target_link_libraries(${name} PUBLIC ${arg_USES})
endfunction()

# Adds every folder below this one that has a CMakeLists.txt.
function(vfd_add_folders parent)
  file(GLOB lists CONFIGURE_DEPENDS ${parent}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

vfd_add_folders(${PROJECT_SOURCE_DIR}/lib/vfd)
set(VFD_PROGRAMS vfd-text vfd-img vfd-lcd vfd-macro vfd-send vfd-decode vfd-sim)
add_subdirectory(cmd)
add_custom_target(programs DEPENDS ${VFD_PROGRAMS})
add_subdirectory(completions)
add_subdirectory(share/systemd)

install(DIRECTORY docs/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man5 FILES_MATCHING PATTERN *.5)
install(DIRECTORY share/fonts DESTINATION ${CMAKE_INSTALL_DATADIR}/vfd-tools
        FILES_MATCHING PATTERN *.bdf PATTERN source EXCLUDE)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN man EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "vfd-tools maintainers" CACHE STRING "The package's Maintainer field")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Turns text, pictures and scripts into K61x, GU-7000 and GU-D command\nstreams, carries them to a module, explains captured traffic, and\nsimulates a module.")
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# vfd-text loads these when it needs them, which dpkg-shlibdeps cannot see.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfontconfig1, libfribidi0, libharfbuzz0b")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fonts-misaki, xfonts-unifont")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_STRIP_FILES ON)
include(CPack)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
