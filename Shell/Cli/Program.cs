using System.Globalization;
using SortingBuffer.Cli;
using SortingBuffer.Cli.Basics;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
HugePages.Advise();
return App.Run(args, Terminal.OfProcess());
