#include "vfd/trace/checks/image_check.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/trace/guess.h"

namespace vfd {
namespace {

/// Fewer bytes than this read as commands by chance.
constexpr std::size_t telling_length = 6;
/// A module that is out of step meets a fault within so many bytes, if it does at all.
constexpr std::size_t longest_sequel = 64;

/// True for what programs send after an image, and pictures seldom hold.
bool is_telling(const Item& item, const Model& model) {
    const Command& command = item.command;
    return item.fault == Fault::None &&
           (command.spec->code.size() > 1 ||
            (command.spec->name == "cursor" && command.args[0] < model.screen.width &&
             command.args[1] <= model.screen.height));
}

}  // namespace

void ImageCheck::write_began_inside(const Item& unfinished) {
    if (!first_write_inside_ && !unfinished.command.data.empty()) {
        first_write_inside_ = unfinished.offset + unfinished.wire.size();
    }
}

void ImageCheck::take_image(const Item& item, const Modes& modes, Remarks& out) {
    if (item.command.data.empty()) {
        return;
    }
    spec_ = item.command.spec;
    offset_ = item.offset;
    modes_ = modes;
    bytes_ = item.wire;
    header_size_ = item.plain.size() - item.command.data.size();
    image_size_ = item.wire.size();
    has_command_after_ = false;
    if (first_write_inside_ > offset_ &&
        *first_write_inside_ + telling_length <= offset_ + image_size_) {
        if (const auto start = static_cast<std::size_t>(*first_write_inside_ - offset_);
            reads_as_commands(start)) {
            report(start, out);
            return;
        }
    }
    if (item.fault == Fault::Truncated) {
        find_commands(telling_length, out);
    }
}

void ImageCheck::check_sequel(const Item& item, Remarks& out) {
    const bool is_next = bytes_.size() == image_size_;
    if (bytes_.size() > image_size_ + longest_sequel) {
        forget();
        return;
    }
    append(bytes_, item.wire);
    if (item.fault != Fault::None && item.fault != Fault::Truncated) {
        const bool is_stray_byte = item.plain.size() <= 1 || item.plain.front() == 0;
        if (!find_commands(1, out) && is_stray_byte && !has_command_after_) {
            out.push_back(
                {Remark::Kind::AfterImage, offset_,
                 fmt::format(
                     "this {} is followed by bytes that are no command, which may be picture data",
                     spec_->name)});
        }
        forget();
    } else if (is_next && is_characters(item) && !find_commands(telling_length, out)) {
        // A write of nothing but text, which the image's end cuts in two.
        const auto start = static_cast<std::size_t>(first_write_inside_.value_or(0) - offset_);
        if (first_write_inside_ > offset_ && start < image_size_ &&
            std::all_of(bytes_.begin() + static_cast<std::ptrdiff_t>(start), bytes_.end(),
                        [](Byte byte) { return byte < 0x7F && !is_odd_control(byte); })) {
            report(start, out);
        }
    } else if (item.plain.size() > 1 && !is_characters(item)) {
        has_command_after_ = true;
    }
}

/// True if all the bytes from `start` on are good commands and text, and the first is telling.
bool ImageCheck::reads_as_commands(std::size_t start) const {
    Decoder decoder(*model_);
    decoder.set_modes(modes_);
    bool has_first = false;
    for (const Byte byte : ByteSpan(bytes_).subspan(start)) {
        if (const Item* item = decoder.push(byte)) {
            const bool is_ordinary =
                item->fault == Fault::None && (item->plain.size() > 1 || !is_odd_control(byte));
            if (!is_ordinary || (!has_first && !is_telling(*item, *model_))) {
                return false;
            }
            has_first = true;
        }
    }
    const CommandSpec* unfinished = decoder.current_item().command.spec;
    return has_first || (unfinished != nullptr && unfinished->code.size() > 1);
}

/// Reports the first place in the image's data from which it reads as commands.
bool ImageCheck::find_commands(std::size_t fewest_taken, Remarks& out) {
    for (std::size_t start = header_size_; start + fewest_taken <= image_size_; ++start) {
        if (is_odd_control(bytes_[start]) && bytes_[start] != 0 && reads_as_commands(start)) {
            report(start, out);
            return true;
        }
    }
    return false;
}

void ImageCheck::report(std::size_t start, Remarks& out) {
    out.push_back({Remark::Kind::ShortImage, offset_,
                   fmt::format("this {} is short: its data ends after {} bytes, so the module took "
                               "the next {} for dots",
                               spec_->name, start - header_size_, image_size_ - start)});
    forget();
}

}  // namespace vfd
