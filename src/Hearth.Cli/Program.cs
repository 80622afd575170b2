using Hearth.Cli;

return App.Execute(args);
