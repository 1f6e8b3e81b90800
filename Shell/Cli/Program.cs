using System.Globalization;
using SortingBuffer.Cli;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
return App.Run(args, Terminal.OfProcess());
