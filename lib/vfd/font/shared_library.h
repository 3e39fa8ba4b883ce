#pragma once

#include <string>

namespace vfd {

/// A library that is loaded when text first needs it. To link HarfBuzz, fontconfig and what they
/// use would make every run start about half as slowly again. It is never unloaded.
class SharedLibrary {
public:
    /// `package` is Debian's, for messages. Throws InputError.
    SharedLibrary(const char* file, std::string package);

    /// Throws InputError.
    void* symbol(const char* name) const;

private:
    [[noreturn]] void fail() const;

    std::string package_;
    void* handle_;
};

}  // namespace vfd

/// Declares a member that is the function `name` of the member `library`, with its header's type.
// NOLINTBEGIN(bugprone-macro-parentheses): A declared name takes none.
#define VFD_IMPORT(name) \
    decltype(&::name) name = reinterpret_cast<decltype(&::name)>(library.symbol(#name))
// NOLINTEND(bugprone-macro-parentheses)
