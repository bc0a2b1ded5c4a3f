/* Names the C compiler's target in Rust's words. It does so in an error message, which every
 * compiler prints, whatever it can link or run. Target.cmake reads it. */
#ifdef __linux__
#include <limits.h> /* defines __GLIBC__ */
#endif

#if defined(__aarch64__) || defined(_M_ARM64)
#define ARCH aarch64
#elif defined(__x86_64__) || defined(_M_X64)
#define ARCH x86_64
#elif defined(__i386__) || defined(_M_IX86)
#define ARCH x86
#elif defined(__arm__) || defined(_M_ARM)
#define ARCH arm
#elif defined(__riscv) && __riscv_xlen == 64
#define ARCH riscv64
#elif defined(__powerpc64__)
#define ARCH powerpc64
#elif defined(__s390x__)
#define ARCH s390x
#else
#define ARCH other
#endif

#if defined(__MINGW32__)
#define SYSTEM windows_gnu
#elif defined(_WIN32)
#define SYSTEM windows_msvc
#elif defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)
#define SYSTEM macos
#elif defined(__ANDROID__) || defined(__UCLIBC__) || !defined(__linux__)
#define SYSTEM other
#elif defined(__GLIBC__)
#define SYSTEM linux_gnu
#else
#define SYSTEM linux_musl /* which has no macro */
#endif

#define PASTE(arch, system) target_is__##arch##__##system##__end
#define NAME(arch, system) PASTE(arch, system)
int probe = NAME(ARCH, SYSTEM);
