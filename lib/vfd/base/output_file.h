#pragma once

#include <string>
#include <string_view>

#include "vfd/base/bytes.h"
#include "vfd/base/descriptor.h"

namespace vfd {

/// Writes every byte. Throws ClosedPipe, or InputError with `name` for any other failure.
void write_all(int descriptor, ByteSpan bytes, std::string_view name);

/// A file that is replaced whole by commit(), or not at all. Standard output ("-"), pipes and
/// devices cannot be replaced, and get each write at once.
class OutputFile {
public:
    /// Throws InputError now if the file cannot be made.
    explicit OutputFile(const std::string& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void write(ByteSpan bytes);
    void commit();

private:
    void open_temporary(const std::string& path);
    [[noreturn]] void fail() const;

    std::string name_;
    std::string target_;     ///< With symbolic links resolved. Empty when writing in place.
    std::string temporary_;  ///< Empty while the new file has no name.
    Descriptor file_;
};

/// An OutputFile in one step.
void save_file(const std::string& path, ByteSpan bytes);

}  // namespace vfd
