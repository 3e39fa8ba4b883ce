#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/protocol/decoder.h"

namespace vfd {

/// The most macros that any module holds. They are numbered from 0.
int most_macros();

struct StoredMacro {
    int number = 0;
    Bytes body;
};

struct StoreOptions {
    bool erase = false;
    bool lock = true;
    bool spill = false;
};

struct Flash {
    Bytes stream;
    std::vector<std::string> report;
    std::vector<std::string> warnings;
};

/// A family's rules for what a module stores: macros and settings. One object follows one script,
/// since macros share their space. Mistakes throw InputError.
class EepromRules {
public:
    /// Null if the model stores nothing. `model` must outlive it.
    static std::unique_ptr<EepromRules> create(const Model& model);

    virtual ~EepromRules() = default;

    /// Reads a body as the module plays it.
    virtual Decoder body_decoder() const = 0;

    /// A stream's commands as a body. `name` is for the error, if one is faulty, is cut short or
    /// writes EEPROM.
    virtual Bytes body_from_stream(ByteSpan stream, std::string_view name) const = 0;

    /// Checks a script's macro and counts its space. Gives the body to store.
    virtual Bytes compile_body(int number, ByteSpan body) = 0;

    /// Call it for each command of a script. Gives a warning, or nothing.
    virtual std::string doubt_about(const Command& command) = 0;

    /// Why the compiled macros may not fit after all, or nothing.
    virtual std::string doubt_about_space() const = 0;

    /// The stream that stores these bodies, which come from body_from_stream.
    virtual Flash flash(const std::vector<StoredMacro>& macros, StoreOptions options) const = 0;
};

}  // namespace vfd
