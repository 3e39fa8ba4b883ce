#pragma once

#include <map>
#include <memory>

#include "vfd/capture/parser.h"

namespace vfd {

/// What the descriptors of traced processes stand for, as far as strace's log shows.
class StraceFiles {
public:
    struct File {
        std::string name;  ///< Its path if the log has that, or else its first descriptor.
        Record::Rank rank = Record::Rank::Possible;
        bool is_standard_stream = false;
        bool written = false;

        /// Takes account of the path that strace -y prints.
        void resolve_to(std::string_view path);
    };

    static constexpr long long highest_descriptor = 65535;

    /// The calls that follow are this process's.
    void select(const std::string& process);
    /// The next new process is the selected one's child.
    void fork(bool shares_files);
    void exit(const std::string& process) { tables_.erase(process); }

    void open(long long descriptor, std::string_view path);
    void duplicate(long long from, long long to);
    void close(long long descriptor) { table_->erase(descriptor); }
    File& at(long long descriptor) { return *entry(descriptor); }

private:
    using Table = std::map<long long, std::shared_ptr<File>>;

    std::shared_ptr<File>& entry(long long descriptor);

    std::map<std::string, std::shared_ptr<Table>> tables_;
    std::shared_ptr<Table> table_ = std::make_shared<Table>();
    std::shared_ptr<Table> inherited_ = table_;
    bool child_shares_files_ = true;
};

}  // namespace vfd
