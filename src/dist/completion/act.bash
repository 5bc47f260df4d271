# bash completion for act. Source this file, or copy it to
# ~/.local/share/bash-completion/completions/act.

_act() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local valued=' -C --tclsh --build-dir --build-type --platform --vcpkg --triplet --vcpkg-repo --packages --dir -o --output '
    local choices='' words=() i
    for ((i = 1; i < COMP_CWORD; i++)); do
        if [[ ${COMP_WORDS[i]} == -- ]]; then
            return
        elif [[ $valued == *" ${COMP_WORDS[i]} "* ]]; then
            ((i++))
        elif [[ ${COMP_WORDS[i]} != -* ]]; then
            words+=("${COMP_WORDS[i]}")
        fi
    done

    if [[ $previous == --build-type ]]; then
        choices='Release Debug RelWithDebInfo MinSizeRel'
    elif [[ $previous == --platform ]]; then
        choices='linux-x86_64 linux-aarch64 win32-x86_64 win32-ix86 win32-arm macosx-x86_64 macosx-arm'
    elif [[ $valued == *" $previous "* ]]; then
        return
    elif [[ $current == -* ]]; then
        choices='-C --verbose --quiet --dry-run --tclsh --build-dir --build-type --platform --vcpkg --triplet
            --vcpkg-repo --packages --help --version'
        case ${words[0]-} in
            install | uninstall) choices+=' --dir' ;;
            list) choices+=' --json' ;;
            extract) choices+=' --force' ;;
            merge) choices+=' --output' ;;
        esac
    else
        case ${words[*]-} in
            '') choices='init build run install uninstall clean list extract verify merge system cache vcpkg' ;;
            system) choices='dir' ;;
            cache) choices='dir list clean' ;;
            vcpkg) choices='setup update install' ;;
        esac
    fi
    # shellcheck disable=SC2207 # macOS has bash 3, which lacks mapfile.
    COMPREPLY=($(compgen -W "$choices" -- "$current"))
}

# With no reply, bash completes file names.
complete -o default -F _act act
