namespace Hearth.Config.Reading;

public enum Syntax
{
    Toml,
    Yaml,
    Json,
}
