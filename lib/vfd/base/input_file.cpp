#include "vfd/base/input_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "vfd/base/error.h"

namespace vfd {

void refuse_as_too_large(const ByteSource& source, std::uint64_t limit) {
    throw InputError(fmt::format("{}: larger than the limit of {} bytes", source.name(), limit));
}

void ByteSource::refuse_if_larger(std::uint64_t limit) const {
    if (bytes_left().value_or(0) > limit) {
        refuse_as_too_large(*this, limit);
    }
}

Bytes ByteSource::read_all(std::size_t limit) {
    refuse_if_larger(limit);
    Bytes all;
    for (ByteSpan piece = read_some(); !piece.empty(); piece = read_some()) {
        if (piece.size() > limit - all.size()) {
            refuse_as_too_large(*this, limit);
        }
        append(all, piece);
    }
    return all;
}

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      file_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                        : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)) {
    if (!file_) {
        throw InputError(fmt::format("{}: cannot open: {}", name_, system_message()));
    }
}

ByteSpan InputFile::read_some() {
    buffer_.resize(std::size_t{32} * 1024);
    for (;;) {
        const ssize_t count = ::read(file_.get(), buffer_.data(), buffer_.size());
        if (count >= 0) {
            return ByteSpan(buffer_).first(count);
        }
        if (errno == EAGAIN) {
            wait(1s);
        } else if (errno != EINTR) {
            throw InputError(fmt::format("{}: cannot read: {}", name_, system_message()));
        }
    }
}

bool InputFile::wait(Duration patience) {
    return poll_for(file_.get(), POLLIN, patience) != 0;
}

std::optional<std::uint64_t> InputFile::bytes_left() const {
    struct stat status {};
    if (::fstat(file_.get(), &status) != 0 || !S_ISREG(status.st_mode)) {
        return std::nullopt;
    }
    // Files under /proc give their size as 0.
    const off_t position = ::lseek(file_.get(), 0, SEEK_CUR);
    if (position < 0 || status.st_size == 0 || position > status.st_size) {
        return std::nullopt;
    }
    return status.st_size - position;
}

bool InputFile::is_regular() const {
    struct stat status {};
    return ::fstat(file_.get(), &status) == 0 && S_ISREG(status.st_mode);
}

MemorySource::MemorySource(ByteSpan bytes, std::string name, std::size_t piece)
    : rest_(bytes), name_(std::move(name)), piece_(piece) {}

ByteSpan MemorySource::read_some() {
    const ByteSpan next = rest_.first(std::min(piece_, rest_.size()));
    rest_ = rest_.subspan(next.size());
    return next;
}

}  // namespace vfd
