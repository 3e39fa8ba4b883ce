#pragma once

#include <cerrno>
#include <exception>
#include <stdexcept>
#include <string>
#include <utility>

namespace vfd {

/// The programs' exit statuses.
enum class Status { Done = 0, BadInput = 1, WrongUsage = 2, LinkFailure = 3 };

/// A failure to show the user. `what()` names the thing and the cause on one line; the remedy
/// may have several lines.
class Error : public std::runtime_error {
public:
    Error(Status status, const std::string& cause, std::string remedy)
        : std::runtime_error(cause), status_(status), remedy_(std::move(remedy)) {}

    Status status() const { return status_; }
    const std::string& remedy() const { return remedy_; }

private:
    Status status_;
    std::string remedy_;
};

template <Status kind>
struct ErrorOf : Error {
    explicit ErrorOf(const std::string& cause, std::string remedy = {})
        : Error(kind, cause, std::move(remedy)) {}
};

/// A file or its content is at fault. Also a file that cannot be written.
using InputError = ErrorOf<Status::BadInput>;
/// The command line, environment or config file is at fault.
using UsageError = ErrorOf<Status::WrongUsage>;
/// The port or the module is at fault.
using LinkError = ErrorOf<Status::LinkFailure>;

/// The reader of our output has gone. The program ends quietly.
struct ClosedPipe : std::exception {};

/// The system's words for an errno value, in lower case.
std::string system_message(int number = errno);

}  // namespace vfd
