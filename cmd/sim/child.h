#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

namespace vfd::cmd {

/// The command that vfd-sim runs. If it still runs when this goes, it is told to stop.
class Child {
public:
    /// Throws Error with a shell's status for a command that cannot be run.
    explicit Child(std::vector<std::string> words);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Its exit status as a shell gives it, once it has ended.
    std::optional<int> status();

    void signal(int number) const;

private:
    pid_t process_ = 0;
    std::optional<int> status_;
};

}  // namespace vfd::cmd
