#pragma once

#include <stdexcept>
#include <string>

#include "vfd/base/error.h"

namespace vfd::test {

/// A broken promise ends the fuzzer with a finding.
inline void promise(bool kept, std::string_view what) {
    if (!kept) {
        throw std::logic_error(std::string(what));
    }
}

template <class Action>
void allowing_refusal(Action action) {
    try {
        action();
    } catch (const Error& error) {
        promise(error.what()[0] != '\0', "a refusal has a message");
    }
}

}  // namespace vfd::test
