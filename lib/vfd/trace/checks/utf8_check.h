#pragma once

#include <bitset>
#include <cstdint>
#include <set>
#include <string>

#include "vfd/script/speller.h"
#include "vfd/trace/remark.h"

namespace vfd {

/// Finds text that was sent as UTF-8: every code above 7FH in it is part of a UTF-8 character
/// that is in common use, and it makes no sense in the code table. Each character is named once.
class Utf8Check {
public:
    /// `model` must outlive it.
    explicit Utf8Check(const Model& model) : model_(&model), speller_(model) {}

    /// Takes every item.
    void check(const Item& item, const Modes& modes, Remarks& out) {
        const Bytes& data = item.command.data;
        if (!data.empty() && (data.size() > 1 || data.front() > 0x7F || !text_.empty())) {
            take(item, modes, out);
        }
    }

    /// A command has come, or the end of the stream.
    void end_text(Remarks& out) {
        if (!text_.empty()) {
            flush(out);
        }
    }

    bool is_idle() const { return text_.empty(); }

    /// Ends the text so far, unless it stops inside a character.
    void pause(Remarks& out);

private:
    void take(const Item& item, const Modes& modes, Remarks& out);
    void flush(Remarks& out);
    bool is_utf8();

    const Model* model_;
    TextSpeller speller_;
    Bytes text_;  ///< From the first item that has a code above 7FH.
    std::uint64_t offset_ = 0;
    Modes modes_;
    std::bitset<256> defined_;  ///< Download characters, which may look like anything.
    std::set<char32_t> named_;
};

}  // namespace vfd
