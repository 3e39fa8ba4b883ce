#include "text/text_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/base/clock.h"
#include "vfd/base/error.h"
#include "vfd/base/utf8.h"

namespace vfd::cmd {

using Event = ScreenSplitter::Event;

void TextReader::read_into(TextShow& show) {
    while (!ended_ || !unread_.empty()) {
        if (unread_.empty()) {  // Else a marquee has read ahead.
            read_some();
        }
        while (!unread_.empty()) {
            const char32_t character = unread_.front();
            unread_.pop_front();
            take(character, show);
        }
        if (!ended_ && !input_->wait(Duration::zero())) {
            await_text(show);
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

void TextReader::await_text(TextShow& show) {
    show.pause(splitter_.open_line());
    if (ending_ == Ending::ByQuiet && !input_->wait(time_until_quiet(splitter_.has_text()))) {
        show.settle(splitter_.open_line());
    }
    has_waited_ = true;
}

/// A blank screen has longer, so that a slow command after a clear does not make the display blink.
Duration TextReader::time_until_quiet(bool has_text) const {
    const Duration patience = has_text ? 100ms : 2s;
    return std::max(Duration::zero(), last_read_ + patience - steady_now());
}

void TextReader::read_some() {
    const ByteSpan bytes = input_->read_some();
    last_read_ = steady_now();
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
    const Event event = splitter_.push(character);
    if (event == Event::Screen) {
        ending_ = Ending::ByFormFeed;
    } else if (event == Event::Clear && ending_ == Ending::Unknown) {
        ending_ = Ending::ByQuiet;
    }
    if (ending_ != Ending::Unknown && liveness_ == Liveness::LiveIfScreens) {
        liveness_ = Liveness::Live;
        report_bad_byte();
    }
    if (splitter_.has_overflowed()) {
        report_long_line();
    }
    if (event != Event::None) {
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
    bool is_cleared = false;
    for (const char32_t character : unread_) {
        const bool has_new_text = (is_cleared || !splitter_.has_text()) && ahead.has_text();
        const Event event = ahead.push(character);
        if (event == Event::Screen || (event == Event::Clear && has_new_text)) {
            return true;
        }
        is_cleared = is_cleared || event == Event::Clear;
    }
    const bool ends_by_quiet =
        ending_ == Ending::ByQuiet || (ending_ == Ending::Unknown && is_cleared);
    return ends_by_quiet && !unread_.empty() &&
           time_until_quiet(ahead.has_text()) == Duration::zero();
}

bool TextReader::has_all_input() {
    // Long enough for a script that writes a few screens in a row to end.
    constexpr Duration exit_patience = 200ms;
    read_ahead();
    const Duration deadline = steady_now() + exit_patience;
    while (!ended_ && !is_full() && !writer_was_at_work_) {
        writer_was_at_work_ = steady_now() >= deadline || !input_->wait(deadline - steady_now());
        read_ahead();
    }
    if (writer_was_at_work_) {
        return ended_ && !has_next_screen();
    }
    return true;
}

}  // namespace vfd::cmd
