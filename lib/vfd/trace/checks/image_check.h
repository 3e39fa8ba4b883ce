#pragma once

#include <cstdint>
#include <optional>

#include "vfd/trace/sink.h"

namespace vfd {

/// Finds an image whose data is short, so that the module takes the next commands for dots.
///
/// The sign is that the end of its data reads as ordinary commands and text. As a picture can hold
/// any bytes, that counts only if something bears it out: the program began a write just there, or
/// the module goes on to a fault or to text.
class ImageCheck {
public:
    /// `model` must outlive it.
    explicit ImageCheck(const Model& model) : model_(&model) {}

    /// The program began a write while `unfinished` was being read.
    void write_began_inside(const Item& unfinished);

    /// Takes every item, before it is listed.
    void check(const Item& item, const Modes& modes, Remarks& out) {
        if (spec_ != nullptr) {
            check_sequel(item, out);
        }
        if (item.command.spec != nullptr && item.command.spec->payload == Payload::Graphics) {
            take_image(item, modes, out);
        }
    }

    bool is_idle() const { return spec_ == nullptr; }
    /// The last image's trouble has another cause.
    void forget() { spec_ = nullptr; }

private:
    void take_image(const Item& item, const Modes& modes, Remarks& out);
    void check_sequel(const Item& item, Remarks& out);
    bool reads_as_commands(std::size_t start) const;
    bool find_commands(std::size_t fewest_taken, Remarks& out);
    void report(std::size_t start, Remarks& out);

    const Model* model_;
    /// Only the first tells, as a program that cuts its images into pieces may cut them anywhere.
    std::optional<std::uint64_t> first_write_inside_;

    // The last image, while what follows it is still of interest.
    const CommandSpec* spec_ = nullptr;
    std::uint64_t offset_ = 0;
    Modes modes_;
    Bytes bytes_;  ///< Its own, and then those after it.
    std::size_t header_size_ = 0;
    std::size_t image_size_ = 0;
    bool has_command_after_ = false;
};

}  // namespace vfd
