#pragma once

#include <optional>
#include <span>
#include <string>

#include "send/input.h"
#include "vfd/base/input_file.h"
#include "vfd/link/guard.h"

namespace vfd::cmd {

/// Reads the files of an Input in turn, as their bytes arrive. One run may read the first bytes
/// for the port, and the rest for a server. Refusals throw InputError.
class InputReader {
public:
    /// `input` and `model` must outlive it.
    InputReader(const Input& input, const Model& model, bool raw);
    InputReader(const InputReader&) = delete;
    InputReader& operator=(const InputReader&) = delete;

    bool is_at_end() const { return paths_.empty(); }
    /// True if read() would not wait. These three may not be called at the end.
    bool is_ready() { return file().wait(Duration::zero()); }
    int descriptor() { return file().descriptor(); }
    /// Empty at the end of each file. Unless raw, the caller must put the bytes through guard().
    ByteSpan read();

    Guard& guard() { return guard_; }

    /// Whoever reads sets this, for the guard's warnings.
    Guard::Warn warn;

private:
    InputFile& file();

    std::span<const std::string> paths_;  ///< From the one that is being read.
    bool raw_;
    bool refuses_empty_file_;
    bool is_file_empty_ = true;  ///< So far.
    Guard guard_;
    std::optional<InputFile> file_;
};

}  // namespace vfd::cmd
