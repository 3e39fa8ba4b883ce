#include "vfd/font/shared_library.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <utility>

#include "vfd/base/error.h"

namespace vfd {

SharedLibrary::SharedLibrary(const char* file, std::string package)
    : package_(std::move(package)), handle_(::dlopen(file, RTLD_LAZY | RTLD_LOCAL)) {
    if (handle_ == nullptr) {
        fail();
    }
}

void* SharedLibrary::symbol(const char* name) const {
    void* address = ::dlsym(handle_, name);
    if (address == nullptr) {
        fail();
    }
    return address;
}

void SharedLibrary::fail() const {
    throw InputError(
        fmt::format("this text needs a library that cannot be loaded: {}", ::dlerror()),
        fmt::format("install it; Debian's package is {}", package_));
}

}  // namespace vfd
