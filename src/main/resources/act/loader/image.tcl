# Reading a small module. The header has read and checked it whole, so nothing that later
# happens to its file matters. A location is {first last crc}.

proc Inflate {location} {
    variable image
    return [zlib decompress [string range $image {*}[lrange $location 0 1]]]
}

# Share, Receive --
#     The variables that let another interpreter read the module, and its first use of them.
proc Share {} {
    variable image
    return [list image [binary encode base64 $image]]
}

proc Receive {} {
    variable image
    set image [binary decode base64 $image]
}
