" Having a vimrc turns Vim's own defaults off; this turns them on again.
silent! source $VIMRUNTIME/defaults.vim

set number ignorecase smartcase
