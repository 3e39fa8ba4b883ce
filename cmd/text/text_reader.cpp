#include "text/text_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/utf8.h"

namespace vfd::cmd {

using Event = ScreenSplitter::Event;

void TextReader::read_some() {
    const ByteSpan bytes = input_->read_some();
    ended_ = bytes.empty();
    const std::u32string text = from_utf8(ended_ ? decoder_.finish() : decoder_.feed(bytes));
    if (decoder_.failed()) {
        throw InputError(
            fmt::format("{}: byte {} is not valid {}", input_->name(), decoder_.offset(),
                        decoder_.encoding()),
            "name the text's encoding with --encoding, such as latin1, cp1252 or sjis");
    }
    unread_.insert(unread_.end(), text.begin(), text.end());
}

void TextReader::read_into(TextShow& show) {
    ScreenSplitter splitter;
    while (!ended_) {
        read_some();
        while (!unread_.empty()) {
            const Event event = splitter.push(unread_.front());
            unread_.pop_front();
            if (event != Event::None) {
                show.take(event, splitter.line());
            }
        }
        if (!ended_ && !input_->wait(Duration::zero())) {
            show.pause(splitter.open_line());
        }
    }
    show.finish(splitter.open_line());
}

bool TextReader::has_more() {
    const auto is_visible = [](char32_t character) { return character > ' '; };
    while (unread_.size() < ScreenSplitter::longest_line &&
           std::none_of(unread_.begin(), unread_.end(), is_visible)) {
        if (ended_ || !input_->wait(Duration::zero())) {
            return false;
        }
        read_some();
    }
    return true;
}

}  // namespace vfd::cmd
