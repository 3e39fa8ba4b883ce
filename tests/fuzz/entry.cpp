// libFuzzer's way in. VFD_FUZZ_TARGET names the target.

#include <algorithm>
#include <cstdlib>

#include "fuzz/targets.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const vfd::test::FuzzTarget target = [] {
        const char* name = std::getenv("VFD_FUZZ_TARGET");
        const auto targets = vfd::test::fuzz_targets();
        const auto found = std::find_if(targets.begin(), targets.end(), [&](const auto& each) {
            return name != nullptr && each.name == name;
        });
        if (found == targets.end()) {
            std::abort();
        }
        return *found;
    }();
    target.run({data, size});
    return 0;
}
