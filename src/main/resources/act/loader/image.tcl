# Reading a small module. The header has read and checked it whole, so nothing that later
# happens to its file matters. A location is {first last crc}.

proc Inflate {location} {
    variable image
    return [zlib decompress [string range $image {*}[lrange $location 0 1]]]
}

# Share, Receive --
#     Hand the module's bytes to another interpreter.
proc Share {} {
    variable image
    return [binary encode base64 $image]
}

proc Receive {shared} {
    variable image [binary decode base64 $shared]
}
