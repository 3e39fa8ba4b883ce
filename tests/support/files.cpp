#include "support/files.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "vfd/base/error.h"
#include "vfd/base/input_file.h"

namespace vfd::test {

std::string data_path(std::string_view name) {
    return VFD_TESTS_DIR "/data/" + std::string(name);
}

std::vector<std::string> data_files(std::string_view folder) {
    std::vector<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(data_path(folder))) {
        names.push_back(entry.path().filename());
    }
    std::sort(names.begin(), names.end());
    return names;
}

Bytes read_file(const std::string& path) {
    return InputFile(path).read_all(SIZE_MAX);
}

Scratch::Scratch() : folder_(std::filesystem::temp_directory_path() / "vfd-test-XXXXXX") {
    if (::mkdtemp(folder_.data()) == nullptr) {
        throw InputError(folder_ + ": " + system_message());
    }
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

}  // namespace vfd::test
