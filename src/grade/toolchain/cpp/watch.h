// Goes before a program, and ends it with status 86 as soon as it opens a file to read.
#include <cstdio>
#include <cstdlib>
#include <fstream>

namespace std {

inline const char *vial_watch(const char *mode) {
    if (mode[0] == 'r') _Exit(86);
    return mode;
}

template <class Stream> struct vial_watched : Stream {
    vial_watched() {}
    template <class Name> explicit vial_watched(const Name &name, ios::openmode mode = ios::in) { open(name, mode); }
    template <class Name> void open(const Name &name, ios::openmode mode = ios::in) {
        if (mode & ios::in) _Exit(86);
        Stream::open(name, mode);
    }
};

typedef vial_watched<ifstream> vial_ifstream;
typedef vial_watched<fstream> vial_fstream;

}  // namespace std

#define fopen(name, mode) fopen(name, std::vial_watch(mode))
#define freopen(name, mode, stream) freopen(name, std::vial_watch(mode), stream)
#define ifstream vial_ifstream
#define fstream vial_fstream
