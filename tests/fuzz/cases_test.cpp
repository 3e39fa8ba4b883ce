#include "fuzz/targets.h"
#include "support/files.h"
#include "support/values.h"

using namespace vfd::test;

TEST_CASE("every fuzz target's seeds and past findings pass") {
    for (const FuzzTarget& target : fuzz_targets()) {
        const std::string folder = "fuzz/" + std::string(target.name) + "/";
        CHECK_FALSE(data_files(folder).empty());
        for (const std::string& name : data_files(folder)) {
            const std::string path = folder + name;
            CAPTURE(path);
            CHECK_NOTHROW(target.run(read_file(data_path(path))));
        }
    }
}
