#include "text/text_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/stop_signal.h"
#include "vfd/base/error.h"
#include "vfd/base/utf8.h"

namespace vfd::cmd {

void TextReader::read_into(TextShow& show) {
    while (!ended_) {
        read_some();
        while (!unread_.empty()) {
            const char32_t character = unread_.front();
            unread_.pop_front();
            take(character, show);
        }
        if (!ended_ && !input_->wait(Duration::zero())) {
            show.pause(splitter_.open_line());
        }
    }
    if (liveness_ != Liveness::Live) {
        liveness_ = Liveness::Whole;
        report_bad_byte();
    }
    if (lone_returns_.end_every_line()) {
        console_->warn(fmt::format(
            "{}: each line ends in a carriage return alone, so it is written over the last, as "
            "on a terminal; to keep them all, pass the text through tr '\\r' '\\n'",
            input_->name()));
    }
    show.finish(splitter_.open_line());
}

void TextReader::read_some() {
    const ByteSpan bytes = input_->read_some();
    ended_ = bytes.empty();
    const std::u32string text = from_utf8(ended_ ? decoder_.finish() : decoder_.feed(bytes));
    report_bad_byte();
    unread_.insert(unread_.end(), text.begin(), text.end());
}

void TextReader::take(char32_t character, TextShow& show) {
    lone_returns_.take(character);
    if (character == 0) {
        report_nul();
    }
    const ScreenSplitter::Event event = splitter_.push(character);
    if (event == ScreenSplitter::Event::Screen && liveness_ == Liveness::LiveIfScreens) {
        liveness_ = Liveness::Live;
        report_bad_byte();
    }
    if (splitter_.has_overflowed()) {
        report_long_line();
    }
    if (event != ScreenSplitter::Event::None) {
        show.take(event, splitter_.line());
    }
}

/// Does nothing while there is none, or while it is not yet known whether the text is live.
void TextReader::report_bad_byte() {
    if (!decoder_.failed() || has_reported_bad_byte_ || liveness_ == Liveness::LiveIfScreens) {
        return;
    }
    const std::string cause = fmt::format("{}: byte {} is not valid {}", input_->name(),
                                          decoder_.offset(), decoder_.encoding());
    const std::string remedy =
        "name the text's encoding with --encoding, such as latin1, cp1252 or sjis";
    if (liveness_ == Liveness::Whole) {
        throw InputError(cause, remedy);
    }
    console_->warn(fmt::format("{}, so � stands in for it and any others; {}", cause, remedy));
    has_reported_bad_byte_ = true;
}

/// UTF-16 without a byte-order mark can be valid UTF-8, and would silently read as other letters.
void TextReader::report_nul() {
    if (!std::exchange(has_reported_nul_, true)) {
        console_->warn(
            fmt::format("{}: NUL characters are left out; if the text is UTF-16, give --encoding "
                        "utf-16le or utf-16be",
                        input_->name()));
    }
}

void TextReader::report_long_line() {
    if (has_reported_long_line_) {
        return;
    }
    const std::string cause = fmt::format("{}: a line is longer than {} characters", input_->name(),
                                          ScreenSplitter::longest_line);
    if (liveness_ != Liveness::Live) {
        throw InputError(cause, "break it into shorter lines");
    }
    console_->warn(cause + "; the rest of such a line is left out");
    has_reported_long_line_ = true;
}

/// A progress report that starts with a return is meant for a terminal.
void TextReader::LoneReturns::take(char32_t character) {
    const bool starts_with_return = character == '\r' && last_ == 0;
    if (character == '\n' || starts_with_return) {
        is_ruled_out_ = true;
    }
    if (character == '\r' && last_ != '\r') {
        ++returns_;
    }
    last_ = character;
}

void TextReader::read_ahead() {
    while (!ended_ && !is_full() && input_->wait(Duration::zero())) {
        read_some();
    }
}

bool TextReader::has_next_screen() {
    read_ahead();
    const auto is_visible = [](char32_t character) { return character > ' '; };
    if (is_full() || (ended_ && std::any_of(unread_.begin(), unread_.end(), is_visible))) {
        return true;
    }
    ScreenSplitter ahead = splitter_;
    return std::any_of(unread_.begin(), unread_.end(), [&](char32_t character) {
        return ahead.push(character) == ScreenSplitter::Event::Screen;
    });
}

bool TextReader::has_all_input() {
    // Long enough for a script that writes a few screens in a row to end.
    constexpr Duration exit_patience = 200ms;
    read_ahead();
    const Duration deadline = now() + exit_patience;
    while (!ended_ && !is_full() && !writer_was_at_work_) {
        writer_was_at_work_ = now() >= deadline || !input_->wait(deadline - now());
        read_ahead();
    }
    if (writer_was_at_work_) {
        return ended_ && !has_next_screen();
    }
    return true;
}

}  // namespace vfd::cmd
