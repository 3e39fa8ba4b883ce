#include "vfd/capture/tools/strace_files.h"

namespace vfd {
namespace {

using Rank = Record::Rank;

/// Not /dev/tty or /dev/tty1, which are the user's terminal.
bool is_serial_port(std::string_view path) {
    constexpr std::string_view tty = "/dev/tty";
    return path.starts_with("/dev/serial") ||
           (path.starts_with(tty) && path.size() > tty.size() && path[tty.size()] > '9');
}

bool is_pty(std::string_view path) {
    return path.starts_with("/dev/pts/");
}

constexpr long long standard_error = 2;

/// For a descriptor whose opening the log does not show.
Rank rank_of_inherited(long long descriptor) {
    if (descriptor == standard_error) {
        return Rank::Messages;
    }
    return descriptor < standard_error ? Rank::Unlikely : Rank::Possible;
}

}  // namespace

void StraceFiles::File::resolve_to(std::string_view path) {
    if (is_serial_port(path) || (is_pty(path) && !is_standard_stream)) {
        name = written ? name : path;
        rank = Rank::Certain;
    }
}

void StraceFiles::select(const std::string& process) {
    constexpr std::size_t most_processes = 256;
    if (const auto known = tables_.find(process); known != tables_.end()) {
        table_ = known->second;
    } else if (tables_.size() < most_processes) {
        table_ = child_shares_files_ ? inherited_ : std::make_shared<Table>(*inherited_);
        tables_.emplace(process, table_);
    }
}

void StraceFiles::fork(bool shares_files) {
    inherited_ = shares_files ? table_ : std::make_shared<Table>(*table_);
    child_shares_files_ = shares_files;
}

void StraceFiles::open(long long descriptor, std::string_view path) {
    constexpr std::size_t longest_name = 200;
    const bool is_terminal = path == "/dev/tty";
    File file{.name = std::string(path.substr(0, longest_name)),
              .rank = is_terminal || path == "/dev/null" ? Rank::Messages : Rank::Possible,
              .is_standard_stream = is_terminal};
    file.resolve_to(path);
    (*table_)[descriptor] = std::make_shared<File>(std::move(file));
}

void StraceFiles::duplicate(long long from, long long to) {
    (*table_)[to] = entry(from);
}

std::shared_ptr<StraceFiles::File>& StraceFiles::entry(long long descriptor) {
    std::shared_ptr<File>& file = (*table_)[descriptor];
    if (!file) {
        file = std::make_shared<File>(File{.name = std::to_string(descriptor),
                                           .rank = rank_of_inherited(descriptor),
                                           .is_standard_stream = descriptor <= standard_error});
    }
    return file;
}

}  // namespace vfd
