# cmake -DFOLDER=cmd -DOUTPUT=FILE.cpp -P collect_config_keys.cmake
# The six programs share one config file, so each must know the keys of the others. This collects
# them from the calls to Option::config_key, as xgettext collects messages.

file(GLOB_RECURSE sources ${FOLDER}/*.cpp)
set(keys)
foreach(source IN LISTS sources)
  file(READ ${source} text)
  string(REGEX MATCHALL "\\.config_key\\([ \n]*\"[a-z0-9-]+\"" calls "${text}")
  list(TRANSFORM calls REPLACE "^[^\"]+" "")
  list(APPEND keys ${calls})
endforeach()
list(REMOVE_DUPLICATES keys)
list(SORT keys)
list(LENGTH keys count)
list(JOIN keys ", " keys)

file(WRITE ${OUTPUT} "// Written by collect_config_keys.cmake.
#include <array>

#include \"options/config_file.h\"

std::span<const std::string_view> vfd::cmd::all_config_keys() {
    static constexpr std::array<std::string_view, ${count}> keys{${keys}};
    return keys;
}
")
