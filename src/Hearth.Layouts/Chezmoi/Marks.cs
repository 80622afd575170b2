namespace Hearth.Layouts.Chezmoi;

/// <summary>The attributes that a name in chezmoi's source state can carry.</summary>
[Flags]
internal enum Marks
{
    None = 0,
    Create = 1 << 0,
    Modify = 1 << 1,
    Remove = 1 << 2,
    Run = 1 << 3,
    Symlink = 1 << 4,
    Once = 1 << 5,
    OnChange = 1 << 6,
    Before = 1 << 7,
    After = 1 << 8,
    External = 1 << 9,
    Exact = 1 << 10,
    Encrypted = 1 << 11,
    Private = 1 << 12,
    ReadOnly = 1 << 13,
    Empty = 1 << 14,
    Executable = 1 << 15,
    Template = 1 << 16,
}
