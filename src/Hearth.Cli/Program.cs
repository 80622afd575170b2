using Hearth.Cli.Framework;

return App.Execute(args);
