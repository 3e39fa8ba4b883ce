#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vfd/base/bytes.h"

namespace vfd::test {

/// The full path of a file under tests/data.
std::string data_path(std::string_view name);

/// The names in a folder of tests/data, sorted.
std::vector<std::string> data_files(std::string_view folder);

Bytes read_file(const std::string& path);

/// A new folder, removed with its content when this goes.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::string path(std::string_view name = "") const { return folder_ + "/" + std::string(name); }

private:
    std::string folder_;
};

}  // namespace vfd::test
