#include "send/input_reader.h"

#include <utility>

namespace vfd::cmd {

InputReader::InputReader(const Input& input, const Model& model, bool raw)
    : paths_(input.checked ? std::span<const std::string>() : input.paths),
      raw_(raw),
      refuses_empty_file_(input.refuses_empty_file),
      guard_(input_guard(model, false, [this](const std::string& message) { warn(message); })) {}

InputFile& InputReader::file() {
    if (!file_) {
        file_.emplace(paths_.front());
        guard_.begin(file_->name());
    }
    return *file_;
}

ByteSpan InputReader::read() {
    if (const ByteSpan bytes = file().read_some(); !bytes.empty()) {
        is_file_empty_ = false;
        return bytes;
    }
    if (std::exchange(is_file_empty_, true) && refuses_empty_file_) {
        throw empty_flash(file_->name());
    }
    guard_.end();
    const bool was_live = !file_->is_regular();
    file_.reset();
    paths_ = paths_.subspan(1);
    // The files after a pipe could not be checked until the modes that it leaves were known.
    if (was_live && !raw_) {
        screen_ahead(paths_, guard_.without_warnings());
    }
    return {};
}

}  // namespace vfd::cmd
