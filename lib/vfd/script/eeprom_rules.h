#pragma once

#include <bitset>
#include <string>
#include <string_view>

#include "vfd/script/macro_store.h"

// What a script may store. Only a K61x has an EEPROM, so these are its rules, and every `model`
// here must have Feature::Eeprom. Mistakes throw InputError.

namespace vfd {

/// A stream's commands as a macro's body. `name` is for the error, if one is faulty, is cut short
/// or writes EEPROM.
Bytes body_from_stream(const Model& model, ByteSpan stream, std::string_view name);

/// Follows one script, since its macros share their space.
class EepromRules {
public:
    /// `model` must outlive it.
    explicit EepromRules(const Model& model) : model_(&model) {}

    /// Reads a body as the module plays it.
    Decoder body_decoder() const { return k61x::macro_decoder(*model_); }

    /// Checks a script's macro and counts its space. Gives the body to store.
    Bytes compile_body(int number, ByteSpan body);

    /// Call it for each command of a script. Gives a warning, or nothing.
    std::string doubt_about(const Command& command);

    /// Why the compiled macros may not fit after all, or nothing.
    std::string doubt_about_space() const { return space_.doubt(); }

private:
    const Model* model_;
    MacroSpace space_;
    std::bitset<most_macros> leaves_hex_mode_off_;
};

}  // namespace vfd
