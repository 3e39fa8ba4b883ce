#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "vfd/protocol/decoder.h"

namespace vfd::k61x {

inline constexpr int macro_count = 8;
inline constexpr std::size_t longest_macro = 255;
/// For all macros together: the datasheets' figure, and a library's smaller one.
inline constexpr std::size_t macro_space = 480;
inline constexpr std::size_t certain_macro_space = 472;

/// Reads a stored body. Assumed (macro-hex): playback does not resolve hex escapes.
inline Decoder macro_decoder(const Model& model) {
    return Decoder(model, Escapes::Literal);
}

/// `body`, made to play alike whether or not playback resolves escapes: if it holds a 60H where
/// hex mode may be on, it goes between hex-mode off and on.
Bytes protect_from_hex_mode(ByteSpan body, const Model& model);

/// What is in a macro's body, or in a stream that is to become one.
struct BodySurvey {
    Bytes plain;                ///< With hex escapes resolved, if the decoder resolves them.
    std::optional<Item> unfit;  ///< The first item that is faulty or writes EEPROM.
    bool asks_for_reply = false;
    bool ends_in_hex_mode = true;

    /// Why it may not be what its author meant to store. Empty if nothing is odd.
    std::string doubt() const;
};

BodySurvey survey_body(Decoder decoder, ByteSpan body);

/// True if `body` is fit to store, and plays alike whether or not playback resolves hex escapes.
bool is_plain_macro_body(ByteSpan body, const Model& model);

inline std::string doubt_about_body(ByteSpan body, const Model& model) {
    return survey_body(macro_decoder(model), body).doubt();
}

}  // namespace vfd::k61x
