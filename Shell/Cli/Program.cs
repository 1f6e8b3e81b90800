using System.CommandLine;

return new RootCommand("Reorders items through a buffer so that the color changes as seldom as possible.").Parse(args).Invoke();
